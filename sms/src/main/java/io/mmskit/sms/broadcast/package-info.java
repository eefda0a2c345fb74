/** Cell broadcast (3GPP TS 23.041) and the public warnings that it carries. */
@NullMarked
package io.mmskit.sms.broadcast;

import org.jspecify.annotations.NullMarked;
