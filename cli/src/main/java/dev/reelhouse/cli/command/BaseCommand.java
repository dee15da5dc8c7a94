package dev.reelhouse.cli.command;

import dev.reelhouse.cli.option.CommonFlags;
import dev.reelhouse.cli.project.DayOrder;
import dev.reelhouse.cli.project.Invocation;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.submit.Submission;
import dev.reelhouse.cli.terminal.ReportedFailure;
import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * The base of all commands. It opens a {@link Session}, runs the command here or submits it to a
 * cluster, and turns any failure into a one-line message and an exit status.
 */
public abstract class BaseCommand implements Callable<Integer> {
  /** The top-level command, which holds the user's terminal and the options in effect. */
  public interface Root {
    Terminal terminal();

    Invocation invocation();
  }

  @Mixin protected CommonFlags common = new CommonFlags();

  @Spec
  @SuppressWarnings("NullAway.Init")
  protected CommandSpec spec;

  /**
   * Refuses bad option values. Runs before any work, and before a job is submitted. With a project
   * file it also runs on trial copies of the command, so it must change nothing outside them.
   */
  protected void validate() {}

  /** Whether {@link #run} calls {@link Session#spark}. The other commands keep no log. */
  protected boolean usesSpark() {
    return false;
  }

  /** Whether the command publishes tables and then exits. If so, an early exit is explained. */
  protected boolean publishes() {
    return false;
  }

  /** Sets up the session's logging. Runs before any work, even if the command is then submitted. */
  protected void open(Session session) throws IOException {
    session.open(usesSpark());
  }

  protected abstract void run(Session session) throws Exception;

  /** Runs after the command has succeeded: in the launcher, if that submitted it to a cluster. */
  protected void afterwards(Session session) throws IOException {}

  /** Returns the message with which {@link #validate} refuses the options, if it does. */
  public final Optional<String> refusal() {
    try {
      validate();
      return Optional.empty();
    } catch (RefusedException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  protected final Invocation invocation() {
    return ((Root) spec.root().userObject()).invocation();
  }

  @Override
  public final Integer call() {
    Terminal terminal = ((Root) spec.root().userObject()).terminal();
    try (Session session = new Session(terminal, common, invocation())) {
      try {
        invocation().summary().ifPresent(session::note);
        validate();
        open(session);
        if (DayOrder.concerns(invocation())) {
          DayOrder.require(invocation(), session.warehouse().snapshot());
        }
        if (publishes()) {
          session.explainAnEarlyExit();
        }
        if (usesSpark() && session.cluster().needsSubmitting()) {
          new Submission(session).run(session.arguments());
        } else {
          run(session);
        }
        if (!Launch.isSubmitted()) {
          afterwards(session);
        }
        return ExitCode.OK;
      } catch (ReportedFailure e) {
        return e.status();
      } catch (Throwable e) {
        return session.fail(e);
      }
    }
  }
}
