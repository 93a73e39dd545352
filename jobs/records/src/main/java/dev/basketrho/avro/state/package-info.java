/** The records in a savepoint, generated from {@code schemas/state/}. */
@Api
package dev.basketrho.avro.state;

import dev.basketrho.core.Api;
