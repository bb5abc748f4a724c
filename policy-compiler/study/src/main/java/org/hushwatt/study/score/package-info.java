/** How a policy did: its rate with an interval, its downtime and its waste. */
@NullMarked
package org.hushwatt.study.score;

import org.jspecify.annotations.NullMarked;
