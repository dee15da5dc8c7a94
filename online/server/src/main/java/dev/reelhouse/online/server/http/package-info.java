/** What all routes share: paging, limits on input, and errors as problem+json. */
@NullMarked
package dev.reelhouse.online.server.http;

import org.jspecify.annotations.NullMarked;
