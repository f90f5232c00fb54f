package dev.roscut.app.cli;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's flags from the {@link OptionTable}. They stay text here, since the table checks every value. */
final class OptionFlags {
    /** A command that has such flags. */
    interface Owner {
        OptionFlags flags();
    }

    private final Map<Option<?>, OptionSpec> flags = new LinkedHashMap<>();

    OptionFlags(Predicate<Option<?>> offered) {
        for (Option<?> option : OptionTable.all()) {
            if (offered.test(option)) {
                flags.put(
                        option,
                        describe(option, flags.size() - OptionTable.all().size() - 1));
            }
        }
    }

    void addTo(CommandSpec command) {
        flags.values().forEach(command::addOption);
    }

    /** Sets the single values, which takes no time. */
    Choices apply(Choices base) {
        return apply(base, true);
    }

    /** Reads the files that flags name. */
    Choices applyFiles(Choices base) {
        return apply(base, false);
    }

    /** The texts that a flag was given, of which only the last counts unless the option is repeatable. */
    List<String> texts(Option<?> option) {
        List<String> given = Objects.requireNonNull(flags.get(option)).originalStringValues();
        return option.type().isRepeatable() ? given : given.subList(Math.max(0, given.size() - 1), given.size());
    }

    private Choices apply(Choices base, boolean scalars) {
        Choices choices = base;
        for (Map.Entry<Option<?>, OptionSpec> flag : flags.entrySet()) {
            Option<?> option = flag.getKey();
            if (option.valueLabel().isEmpty()) {
                if (scalars && Boolean.TRUE.equals(flag.getValue().getValue())) {
                    choices = choices.parse(
                            option, String.valueOf(!option.flagName().startsWith("--no-")), option.flagName());
                }
            } else if (option.type().isScalar() == scalars) {
                for (String text : texts(option)) {
                    choices = choices.parse(option, text, option.flagName());
                }
            }
        }
        return choices;
    }

    private static OptionSpec describe(Option<?> option, int order) {
        OptionSpec.Builder flag = OptionSpec.builder(option.flagName())
                .order(order)
                .description(option.description() + (option.type().isRepeatable() ? " Repeatable." : ""));
        return option.valueLabel().isEmpty()
                ? flag.type(boolean.class).build()
                : flag.type(String.class).paramLabel(option.valueLabel()).build();
    }
}
