/** Reads the catalog from a file or a topic, notices when it changes, and brings each version into force in a running job. */
@NullMarked
package dev.basketrho.stream.catalog;

import org.jspecify.annotations.NullMarked;
