package dev.basketrho.core;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Meant for users, with its nested types and its members, except those marked {@link Internal}. A program that uses it keeps
 * working in every later release. On a package, it marks all of its types.
 */
@Api
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Api {}
