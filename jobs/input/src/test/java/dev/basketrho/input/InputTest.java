package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test a folder to write small files in. */
abstract class InputTest {
    static final String HEADER = "basket_id,product_id,timestamp,quantity,price,name\n";
    static final String GOOD = "9,soap,2025-03-01T10:00:00,1,2.5,Soap\n";

    @TempDir
    Path folder;

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    Reading read(String text) throws IOException {
        return Reading.of(write("in.csv", text));
    }

    static void assertRefused(ThrowingCallable reading, String... words) {
        assertThatThrownBy(reading).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }
}
