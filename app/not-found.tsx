export { NotFoundPage as default } from '@/lib/theme/client/not-found';
