export * from 'av-util';
export * from 'av-util/internal';
