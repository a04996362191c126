/**
 * Strategy 2: how much of the way to the leader an autotroph is pulled, LF = (e^(αs) − 1)/(e^α − 1). It rises from 0 to
 * 1 with `progress`, and later the larger `alpha` is; at 0 it is a straight line.
 */
export function leaderFactor(progress: number, alpha = 3): number {
  if (alpha === 0) return progress;
  if (alpha < 0) return Math.expm1(alpha * progress) / Math.expm1(alpha);
  // The same ratio with e^α divided out, which cannot overflow.
  return Math.exp(alpha * (progress - 1)) * Math.expm1(-alpha * progress) / Math.expm1(-alpha);
}
