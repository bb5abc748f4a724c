/** The kinds of policy. Each carries its own per-slot rule, encoding and description. */
@NullMarked
package org.hushwatt.table.policy;

import org.jspecify.annotations.NullMarked;
