package dev.basketrho.core;

import java.lang.annotation.Documented;

/** Public only so that basketrho's other packages can reach it. It may change or go in any release. */
@Documented
public @interface Internal {}
