/** What every program of the online half needs: where the stores are, and how to run and fail. */
@NullMarked
package dev.reelhouse.online.store;

import org.jspecify.annotations.NullMarked;
