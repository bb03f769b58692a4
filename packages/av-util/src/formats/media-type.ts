export type MediaType = 'video' | 'audio' | 'subtitle' | 'data' | 'attachment' | 'unknown';
