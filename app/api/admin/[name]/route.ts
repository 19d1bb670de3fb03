export { downloadExport as GET, performOperation as POST } from '@/lib/admin/routes';
