/** A simulated drugstore whose substitutes, complements, elasticities and changes are known. The brands are made up. */
@NullMarked
package dev.basketrho.simulator;

import org.jspecify.annotations.NullMarked;
