/** The records that the stream reads and sends, generated from {@code schemas/}. */
@Api
package dev.basketrho.avro;

import dev.basketrho.core.Api;
