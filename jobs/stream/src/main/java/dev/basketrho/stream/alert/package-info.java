/** Alerts: finding changes, putting them in words, and delivering them. */
@NullMarked
package dev.basketrho.stream.alert;

import org.jspecify.annotations.NullMarked;
