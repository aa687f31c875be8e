export {
  type AnyCertificate,
  type Certificate,
  certificateText,
  LIMITS as CERTIFICATE_LIMITS,
  type CurveCertificate,
  type SmoothCertificate,
  type SummedCertificate,
} from './format.js';
export {
  BUNDLED_CERTIFICATES,
  CERTIFICATE_NAMES,
  type CertificateInput,
  certificateOf,
  loadAnyScoring,
  loadCertificate,
  loadScoring,
  scoringOf,
  verifyCertificate,
} from './load.js';
export { type Arc, arcsOf } from './curve.js';
export { isSmooth } from './scoring.js';
export type { AnyScoring, Curve, Profile, Scoring, ScoringHead, SmoothScoring, SmoothTerms, Terms } from './scoring.js';
export type { Verdict, VerifyOptions, Violation } from './verify/verify.js';
