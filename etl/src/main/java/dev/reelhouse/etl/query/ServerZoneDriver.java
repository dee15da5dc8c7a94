package dev.reelhouse.etl.query;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Driver;

/**
 * Loads a patched copy of PostgreSQL's driver, whose sessions start in the server's time zone, as
 * psql's do. The stock driver always sends the JVM's zone on connecting, after which an ordinary
 * user cannot read the server's (pgjdbc issue 2927). The copy sends it as the application name.
 */
final class ServerZoneDriver extends ClassLoader {
  private static final ClassLoader COPY = new ServerZoneDriver();

  private ServerZoneDriver() {
    super(getPlatformClassLoader());
  }

  static Driver load() throws ReflectiveOperationException {
    return (Driver) COPY.loadClass("org.postgresql.Driver").getConstructor().newInstance();
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ClassLoader usual = ServerZoneDriver.class.getClassLoader();
    try (InputStream in = usual.getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      String code = new String(in.readAllBytes(), ISO_8859_1);
      if (name.equals("org.postgresql.core.v3.ConnectionFactoryImpl")) {
        // In a class file, each string constant is preceded by its length in two bytes.
        code = code.replace("\0\10TimeZone", "\0\20application_name");
      }
      return defineClass(name, code.getBytes(ISO_8859_1), 0, code.length());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
