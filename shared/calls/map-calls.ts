export const mapCalls = {};
