package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;

/** Guards each use of the module basketrho-formats, which a user of the library may have excluded. */
final class FormatsModule {
    private FormatsModule() {}

    /** Refuses the file if the module is missing. {@code what} says what the file is, as in "a Parquet file". */
    static void require(String source, String what, String otherRemedy) {
        if (FormatsModule.class.getResource("/dev/basketrho/formats/Sheet.class") == null) {
            throw new BadInputException(source + ": this is " + what + ", and its reader is not on the class path."
                    + " Add dev.basketrho:basketrho-formats to the build, or " + otherRemedy + ".");
        }
    }
}
