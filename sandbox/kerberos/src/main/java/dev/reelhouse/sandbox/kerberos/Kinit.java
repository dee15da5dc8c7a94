package dev.reelhouse.sandbox.kerberos;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.kerby.kerberos.kerb.KrbException;
import org.apache.kerby.kerberos.kerb.client.KrbClient;
import org.apache.kerby.kerberos.kerb.client.KrbConfig;
import org.apache.kerby.kerberos.kerb.type.ticket.TgtTicket;

/**
 * A replacement for {@code kinit -kt}, which may not be installed. Arguments: KRB5_CONF PRINCIPAL
 * KEYTAB CACHE.
 */
final class Kinit {
  private Kinit() {}

  public static void main(String[] args) throws IOException, KrbException {
    KrbConfig settings = new KrbConfig();
    settings.addKrb5Config(new File(args[0]));
    KrbClient client = new KrbClient(settings);
    client.setAllowUdp(false);
    client.init();
    TgtTicket ticket = client.requestTgt(args[1], new File(args[2]));
    Path draft = Path.of(args[3] + ".new");
    Files.deleteIfExists(draft);
    client.storeTicket(ticket, draft.toFile());
    Files.move(draft, Path.of(args[3]), StandardCopyOption.ATOMIC_MOVE);
  }
}
