/** The decision process over battery levels: its kernel, policy iteration and steady state. */
@NullMarked
package org.hushwatt.compiler.solve.mdp;

import org.jspecify.annotations.NullMarked;
