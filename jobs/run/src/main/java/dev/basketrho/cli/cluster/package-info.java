/** The clusters that the jobs run on, and following a job there. */
@NullMarked
package dev.basketrho.cli.cluster;

import org.jspecify.annotations.NullMarked;
