/** What the codecs share: byte views, limits, warnings and the decode error. */
@NullMarked
package io.mmskit.core;

import org.jspecify.annotations.NullMarked;
