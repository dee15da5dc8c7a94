/** The site's collections in MongoDB. */
@NullMarked
package dev.reelhouse.online.store.mongo;

import org.jspecify.annotations.NullMarked;
