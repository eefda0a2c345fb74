/** Tools that the SMS codecs share. Not API. */
@NullMarked
package io.mmskit.sms.internal;

import org.jspecify.annotations.NullMarked;
