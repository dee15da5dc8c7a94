package dev.reelhouse.sandbox.hive;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.hadoop.hive.conf.HiveConf;
import org.apache.hadoop.hive.conf.HiveConf.ConfVars;
import org.apache.hadoop.hive.metastore.HiveMetaStore;
import org.apache.hadoop.hive.metastore.IHMSHandler;
import org.apache.hadoop.hive.metastore.MetaStoreUtils;
import org.apache.hadoop.hive.metastore.RetryingHMSHandler;
import org.apache.hadoop.hive.metastore.TUGIBasedProcessor;
import org.apache.hadoop.hive.metastore.api.ThriftHiveMetastore;
import org.apache.hadoop.hive.shims.ShimLoader;
import org.apache.hadoop.hive.thrift.HadoopThriftAuthBridge;
import org.apache.hadoop.hive.thrift.HiveDelegationTokenManager;
import org.apache.hadoop.hive.thrift.TUGIContainingTransport;
import org.apache.thrift.server.TThreadPoolServer;
import org.apache.thrift.transport.TServerSocket;
import org.apache.thrift.transport.TTransportException;

/** Serves Hive's metastore on loopback, at the port of {@code hive.metastore.uris}. */
final class LoopbackMetastore {
  private LoopbackMetastore() {}

  public static void main(String[] args) throws Exception {
    HiveConf conf = new HiveConf();
    int port = URI.create(conf.getVar(ConfVars.METASTOREURIS)).getPort();
    HadoopThriftAuthBridge.Server kerberos =
        conf.getBoolVar(ConfVars.METASTORE_USE_THRIFT_SASL) ? logIn(conf) : null;
    HiveMetaStore.HMSHandler plain = new HiveMetaStore.HMSHandler("sandbox", conf, false);
    IHMSHandler handler = RetryingHMSHandler.getProxy(conf, plain, false);
    if (kerberos != null) {
      issueTokens(conf, plain, kerberos);
    }
    TThreadPoolServer.Args server =
        new TThreadPoolServer.Args(
            new TServerSocket(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
    if (kerberos == null) {
      server.transportFactory(new TUGIContainingTransport.Factory());
      server.processor(new TUGIBasedProcessor<>(handler));
    } else {
      server.transportFactory(
          kerberos.createTransportFactory(MetaStoreUtils.getMetaStoreSaslProperties(conf)));
      server.processor(kerberos.wrapProcessor(new ThriftHiveMetastore.Processor<>(handler)));
    }
    new TThreadPoolServer(server).serve();
  }

  private static HadoopThriftAuthBridge.Server logIn(HiveConf conf) throws TTransportException {
    return ShimLoader.getHadoopThriftAuthBridge()
        .createServer(
            conf.getVar(ConfVars.METASTORE_KERBEROS_KEYTAB_FILE),
            conf.getVar(ConfVars.METASTORE_KERBEROS_PRINCIPAL));
  }

  /**
   * Enables delegation tokens. The handler reads them from static fields that only Hive's own main
   * method sets, and that method listens on every interface.
   */
  private static void issueTokens(
      HiveConf conf, HiveMetaStore.HMSHandler handler, HadoopThriftAuthBridge.Server kerberos)
      throws IOException, IllegalAccessException {
    HiveDelegationTokenManager tokens = new HiveDelegationTokenManager();
    tokens.startDelegationTokenSecretManager(
        conf, handler, HadoopThriftAuthBridge.Server.ServerMode.METASTORE);
    kerberos.setSecretManager(tokens.getSecretManager());
    FieldUtils.writeStaticField(HiveMetaStore.class, "saslServer", kerberos, true);
    FieldUtils.writeStaticField(HiveMetaStore.class, "delegationTokenManager", tokens, true);
    FieldUtils.writeStaticField(HiveMetaStore.class, "useSasl", true, true);
  }
}
