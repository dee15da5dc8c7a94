package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Session;
import picocli.CommandLine.Command;

@Command(name = "compare")
public final class CompareCommand extends BaseCommand {
  @Override
  protected void run(Session session) {
    throw new UnsupportedOperationException();
  }
}
