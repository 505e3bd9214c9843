package io.muonflow.cli;

import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import java.util.function.BooleanSupplier;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Turns what went wrong into one line on standard error, and an exit status. */
record FailureReporter(BooleanSupplier showsTraces) implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    @Override
    public int handleParseException(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            new Terminal(command)
                    .error(problem.getMessage() + " (see '"
                            + command.getCommandSpec().qualifiedName() + " --help')");
        }
        return BAD_INPUT;
    }

    @Override
    public int handleExecutionException(Exception problem, CommandLine command, ParseResult unused) {
        boolean foreseen = problem instanceof BadInputException || problem instanceof FailureException;
        new Terminal(command)
                .error(foreseen ? String.valueOf(problem.getMessage()) : problem + " (--debug shows where)");
        if (showsTraces.getAsBoolean()) {
            problem.printStackTrace(command.getErr());
        }
        return problem instanceof BadInputException ? BAD_INPUT : FAILURE;
    }
}
