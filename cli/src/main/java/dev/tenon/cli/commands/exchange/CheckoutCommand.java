package dev.tenon.cli.commands.exchange;

import dev.tenon.cli.arguments.ExtentOptions;
import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.exchange.Checkout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "checkout",
        header = "Get your own draft of a shared version, to work on.",
        description = "A draft is called transient, and 'tenon replace' saves into it. The parts that it uses come"
                + " into the folder too, so that your CAD program finds every file. A name without a database is"
                + " looked up in the shared ones only. A checkout never blocks anyone; 'tenon lock' does.",
        footer = {"  tenon checkout chassis", "  tenon checkout chassis@public:2 --as-built"})
public final class CheckoutCommand extends WritingCommand {
    @Parameters(arity = "1..5", paramLabel = "VERSION", hideParamSyntax = true, description = Words.VERSION)
    List<String> words = new ArrayList<>();

    @Option(
            names = {"--as-child-of", "--as_child_of"},
            paramLabel = "N",
            description = "Record it as made from your private version N.")
    @Nullable
    String asChildOf;

    @Option(names = "--as-built", description = "Get the parts that it had when it was shared or released.")
    boolean asBuilt;

    @Mixin
    ExtentOptions extent = new ExtentOptions();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        int parent = Words.takeParent(words, asChildOf);
        if (lookup().isFile(words.get(0)) || lookup().asPath(words.get(0)).isPresent()) {
            // An object of that name comes first, even one that has not been fetched yet.
            workspace().remotes().fetch();
        }
        Checkout.Result result = new Checkout(workspace())
                .run(new Checkout.Request(
                        reference(words), parent, asBuilt, extent.extent(this::reference), force.given(), why()));
        int others = result.opened().size() - 1;
        made(
                List.of(result.copy()),
                "Checked out " + result.copy().origin() + " as " + result.copy()
                        + (others == 0
                                ? "."
                                : ", with " + Phrases.count(others, "more object") + " open for reading."));
    }
}
