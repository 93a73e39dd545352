/** Starts Java with the heap and the collector that suit the machine. */
@NullMarked
package dev.basketrho.cli.jvm;

import org.jspecify.annotations.NullMarked;
