export type * from 'av-native';
export { native } from 'av-native';
