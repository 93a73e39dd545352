/** Real servers as child processes on loopback, for the system tests and the benchmarks. */
@NullMarked
package dev.basketrho.system;

import org.jspecify.annotations.NullMarked;
