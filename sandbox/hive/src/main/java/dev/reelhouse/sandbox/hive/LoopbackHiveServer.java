package dev.reelhouse.sandbox.hive;

import java.lang.reflect.Field;
import java.net.InetAddress;
import org.apache.hadoop.hive.conf.HiveConf;
import org.apache.hive.service.Service;
import org.apache.hive.service.cli.thrift.ThriftCLIService;
import org.apache.hive.service.server.HiveServer2;

/** Starts HiveServer2 on loopback. Hive 2.3 ignores {@code hive.server2.thrift.bind.host}. */
final class LoopbackHiveServer {
  private LoopbackHiveServer() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    HiveServer2 server = new HiveServer2();
    server.init(new HiveConf());
    Field host = ThriftCLIService.class.getDeclaredField("hiveHost");
    host.setAccessible(true);
    for (Service service : server.getServices()) {
      if (service instanceof ThriftCLIService) {
        host.set(service, InetAddress.getLoopbackAddress().getHostAddress());
      }
    }
    server.start();
  }
}
