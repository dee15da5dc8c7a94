package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.IOException;

/** The work of {@link Run#rewrite}, which needs every stored version and not only the newest. */
@FunctionalInterface
public interface Rewrite<T> {
  /** Writes the new files aside, and audits any table that is to be committed with them. */
  T prepare(Draft draft, WriteLease lease, Manifest manifest) throws IOException;
}
