package dev.basketrho.core;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Not meant for users: public only so that basketrho's other packages can reach it. What release 0.1.0 had keeps working all the same.
 * Anything else with this mark may change or go in any release.
 */
@Api
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
