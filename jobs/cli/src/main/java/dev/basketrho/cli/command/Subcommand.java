package dev.basketrho.cli.command;

import dev.basketrho.cli.option.Launch;
import dev.basketrho.run.console.Terminal;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command parses its options, calls the module that does the work, and prints the result. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    final Terminal terminal() {
        return new Terminal(
                command.commandLine().getOut(), command.commandLine().getErr());
    }

    final boolean isVerbose() {
        return ((Launch) command.root().userObject()).isVerbose();
    }
}
