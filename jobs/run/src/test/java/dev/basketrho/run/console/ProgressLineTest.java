package dev.basketrho.run.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Await;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    @Test
    void aTerminalGetsABarThatIsErasedAtTheEnd() throws Exception {
        assertThat(shown(true, 0.26))
                .contains("[#####---------------]  26% [", "Counting")
                .doesNotContain("\n")
                .endsWith(ProgressLine.ERASE);
    }

    @Test
    void thereIsNoBarWhereTheTotalIsNotKnown() throws Exception {
        assertThat(shown(true, Double.POSITIVE_INFINITY)).doesNotContain("%");
    }

    @Test
    void aLogGetsPlainLines() throws Exception {
        assertThat(shown(false, 0.26).lines()).allMatch(line -> line.matches("\\[\\d+ s] Counting"));
    }

    private static String shown(boolean onTerminal, double fraction) throws Exception {
        StringWriter text = new StringWriter();
        new ProgressLine(new PrintWriter(text), onTerminal, 10, () -> "Counting", () -> fraction).during(() -> {
            Await.until("the first line", () -> text.toString().contains("Counting"));
            return text;
        });
        return text.toString();
    }
}
