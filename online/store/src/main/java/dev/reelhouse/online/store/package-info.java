/** What all online programs share: the stores' addresses, process start-up and failure handling. */
@NullMarked
package dev.reelhouse.online.store;

import org.jspecify.annotations.NullMarked;
