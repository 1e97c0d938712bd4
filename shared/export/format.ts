import { z } from 'zod';

/** Named by their file extensions. */
export const networkFormatSchema = z.enum(['json', 'graphml', 'xlsx']);

export type NetworkFormat = z.infer<typeof networkFormatSchema>;
