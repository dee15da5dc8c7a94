package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Session;
import picocli.CommandLine.Command;

@Command(name = "forget")
public final class ForgetCommand extends BaseCommand {
  @Override
  protected void run(Session session) {
    throw new UnsupportedOperationException();
  }
}
