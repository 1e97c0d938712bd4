export { namesIn, type ItemNames } from '../../shared/item-names';
