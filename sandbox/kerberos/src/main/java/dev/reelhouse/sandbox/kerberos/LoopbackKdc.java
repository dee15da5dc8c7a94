package dev.reelhouse.sandbox.kerberos;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.kerby.kerberos.kerb.KrbException;
import org.apache.kerby.kerberos.kerb.server.KdcConfigKey;
import org.apache.kerby.kerberos.kerb.server.SimpleKdcServer;

/**
 * Runs Apache Kerby's KDC, and writes the keytabs to FOLDER. Arguments: FOLDER REALM PORT USER...
 */
final class LoopbackKdc {
  private static final List<String> SERVICES =
      List.of("hdfs/localhost", "yarn/localhost", "hive/localhost", "HTTP/localhost");

  private LoopbackKdc() {}

  public static void main(String[] args) throws IOException, KrbException, InterruptedException {
    Path folder = Path.of(args[0]);
    SimpleKdcServer kdc = new SimpleKdcServer();
    kdc.setWorkDir(Files.createDirectories(folder.resolve("kdc")).toFile());
    kdc.setKdcRealm(args[1]);
    kdc.setKdcHost("127.0.0.1");
    kdc.setKdcTcpPort(Integer.parseInt(args[2]));
    kdc.setAllowUdp(false);
    // MIT's kinit cannot answer Kerby's request for pre-authentication.
    kdc.getKdcConfig().setBoolean(KdcConfigKey.PREAUTH_REQUIRED, false);
    kdc.init();
    String secret = secret(folder.resolve("secret"));
    // All keys derive from one stored secret, so the keytabs stay valid after a restart.
    add(kdc, SERVICES, secret, folder.resolve("services.keytab"));
    for (String user : List.of(args).subList(3, args.length)) {
      add(kdc, List.of(user), secret, folder.resolve(user + ".keytab"));
    }
    kdc.start();
    Thread.currentThread().join();
  }

  private static void add(SimpleKdcServer kdc, List<String> names, String secret, Path keytab)
      throws IOException, KrbException {
    Files.deleteIfExists(keytab);
    for (String name : names) {
      kdc.createPrincipal(name, secret);
      kdc.exportPrincipal(name, keytab.toFile());
    }
  }

  private static String secret(Path file) throws IOException {
    if (!Files.exists(file)) {
      Files.writeString(file, UUID.randomUUID().toString());
    }
    return Files.readString(file);
  }
}
