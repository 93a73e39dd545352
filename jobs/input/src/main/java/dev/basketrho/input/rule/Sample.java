package dev.basketrho.input.rule;

import dev.basketrho.core.Internal;

/**
 * Records as they stand in the tables, so that they can be read under any layout.
 *
 * @param baskets some baskets, whole
 * @param spread lines at even steps through the input
 * @param head lines that follow each other
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A sample is never compared.
public record Sample(byte[] baskets, byte[] spread, byte[] head) {}
