package dev.reelhouse.cli.session;

import dev.reelhouse.warehouse.Warehouse;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.conf.HiveConf;
import org.apache.hadoop.hive.metastore.HiveMetaStoreClient;
import org.apache.hadoop.hive.metastore.api.NoSuchObjectException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.thrift.TException;

/** Finds a database's folder. Reading published tables needs no metastore if it is a usual one. */
record DatabaseLocation(Configuration hadoop, Path warehouseFolder, String database) {
  static final String MANAGED_FOLDER = "hive.metastore.warehouse.dir";
  private static final String EXTERNAL_FOLDER = "hive.metastore.warehouse.external.dir";

  Warehouse find() {
    Warehouse usual = Warehouse.at(hadoop, warehouseFolder, database);
    if (isInUse(usual)) {
      return usual;
    }
    Optional<Warehouse> external = under(hadoop.getTrimmed(EXTERNAL_FOLDER, ""));
    if (hadoop.getTrimmed("hive.metastore.uris", "").isEmpty()
        || external.filter(DatabaseLocation::isInUse).isPresent()) {
      return external.orElse(usual);
    }
    HiveConf settings = new HiveConf();
    hadoop.forEach(setting -> settings.set(setting.getKey(), setting.getValue()));
    try {
      HiveMetaStoreClient metastore = new HiveMetaStoreClient(settings);
      try {
        return Warehouse.atLocation(
            hadoop, new Path(metastore.getDatabase(usual.database()).getLocationUri()), database);
      } catch (NoSuchObjectException isNew) {
        return external.isPresent()
            ? external.get()
            : under(metastore.getConfigValue(EXTERNAL_FOLDER, "")).orElse(usual);
      } finally {
        metastore.close();
      }
    } catch (TException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The tables are external, so that folder takes the place of Hive's managed one, and no other.
   */
  private Optional<Warehouse> under(String externalFolder) {
    Path managed = new Path(hadoop.get(MANAGED_FOLDER, warehouseFolder.toString()));
    return externalFolder.isBlank()
            || !managed.toUri().getPath().equals(warehouseFolder.toUri().getPath())
        ? Optional.empty()
        : Optional.of(Warehouse.at(hadoop, new Path(externalFolder), database));
  }

  /** Hive may keep everyone else out of its managed folder. */
  private static boolean isInUse(Warehouse warehouse) {
    try {
      return !warehouse.snapshot().tables().isEmpty();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof AccessControlException) {
        return false;
      }
      throw e;
    }
  }
}
