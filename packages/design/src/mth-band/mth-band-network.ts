import { Network } from "../networks/network.js";

/**
 * The polyphase branches of an Mth-band filter, at the low rate. Equal taps share a multiplier: a decimator adds their
 * inputs first, and an interpolator hands the product to each. The branch of the centre tap is a delay.
 */
export function mthBandNetwork(
  taps: ArrayLike<number>,
  centre: number,
  factor: number,
  direction: "up" | "down",
): Network {
  const places = new Map<number, { branch: number; slot: number }[]>();
  for (let n = 0; n < taps.length; n++) {
    if (taps[n] === 0 || (n - centre) % factor === 0) continue;
    if (!places.has(taps[n])) places.set(taps[n], []);
    places.get(taps[n])?.push({ branch: n % factor, slot: Math.floor(n / factor) });
  }
  const [centreBranch, centreSlot] = [centre % factor, Math.floor(centre / factor)];
  if (direction === "down") {
    return new Network(factor, (net, phases) => {
      let sum = net.multiply(net.delay(phases[centreBranch], centreSlot), 1 / factor);
      for (const [tap, feeds] of places) {
        const joined = feeds.reduce(
          (total, { branch, slot }) => net.add(total, net.delay(phases[branch], slot)),
          net.zero,
        );
        sum = net.add(sum, net.multiply(joined, tap));
      }
      return [sum];
    });
  }
  return new Network(1, (net, [x]) => {
    const branches = Array.from({ length: factor }, () => net.zero).with(centreBranch, net.delay(x, centreSlot));
    for (const [tap, feeds] of places) {
      const product = net.multiply(x, factor * tap);
      for (const { branch, slot } of feeds) branches[branch] = net.add(branches[branch], net.delay(product, slot));
    }
    return branches;
  });
}
