/** The latest lists in memory, and the folders and topics that keep them current. No job runs here. */
@NullMarked
package dev.basketrho.lookup;

import org.jspecify.annotations.NullMarked;
