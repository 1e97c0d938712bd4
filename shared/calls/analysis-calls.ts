export const analysisCalls = {};
