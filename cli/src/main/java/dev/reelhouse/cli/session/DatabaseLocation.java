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

/**
 * Finds a database's folder. If its tables are under Hive's managed or external warehouse folder,
 * the metastore is not contacted.
 *
 * <p>Otherwise the metastore in {@code hive.metastore.uris}, if any, is asked, so that an existing
 * database keeps its location. A new one goes under the external folder if the user or the
 * metastore sets that, and else under the managed one.
 */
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
   * Returns the database under the external folder, since Reelhouse's tables are external. Empty if
   * that folder is not set, or if the user chose a warehouse folder other than Hive's managed one.
   */
  private Optional<Warehouse> under(String externalFolder) {
    Path managed = new Path(hadoop.get(MANAGED_FOLDER, warehouseFolder.toString()));
    return externalFolder.isBlank()
            || !managed.toUri().getPath().equals(warehouseFolder.toUri().getPath())
        ? Optional.empty()
        : Optional.of(Warehouse.at(hadoop, new Path(externalFolder), database));
  }

  /**
   * Whether it has published tables. False if access is denied, as Hive may restrict its folder.
   */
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
