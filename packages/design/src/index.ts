export {
  maxflatHalfband,
  type MaxflatHalfbandOptions,
  type MaxflatHalfbandReport,
} from "./halfband/maxflat-halfband.js";
