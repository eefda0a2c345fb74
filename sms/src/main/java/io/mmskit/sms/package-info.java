/** Messages whatever their wire format: segments, joining, dispatch and the link to a network. */
@NullMarked
package io.mmskit.sms;

import org.jspecify.annotations.NullMarked;
