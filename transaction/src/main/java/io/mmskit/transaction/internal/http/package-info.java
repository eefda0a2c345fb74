/** HTTP as carriers need it. */
@NullMarked
package io.mmskit.transaction.internal.http;

import org.jspecify.annotations.NullMarked;
