/** The processes in which commands run: on this machine or under Slurm. */
@NullMarked
package org.feynix.validation.internal.workers;

import org.jspecify.annotations.NullMarked;
