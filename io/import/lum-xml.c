#include "lum-xml.h"

#include <libxml/parser.h>
#include <string.h>

xmlDoc *
lum_xml_parse (const void *data, gsize size, gboolean trusted, GError **error)
{
  xmlParserCtxt *parser = xmlNewParserCtxt ();
  xmlDoc *tree = xmlCtxtReadMemory (parser, data, (int) MIN (size, G_MAXINT), NULL, NULL,
                                    XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING
                                        | (trusted ? XML_PARSE_HUGE : 0));

  if (tree == NULL)
    {
      const xmlError *fault = xmlCtxtGetLastError (parser);
      g_autofree char *detail = g_strstrip (
          g_utf8_make_valid (fault != NULL && fault->message != NULL ? fault->message : "", -1));
      g_set_error (error, LUM_ERROR, LUM_ERROR_INPUT,
                   _ ("Line %d: the file is damaged or cut short (%s). Export it again."),
                   fault != NULL ? fault->line : 1, detail);
    }
  xmlFreeParserCtxt (parser);
  return tree;
}

gboolean
lum_xml_is (const xmlNode *node, const char *name)
{
  return node->type == XML_ELEMENT_NODE && g_str_equal (node->name, name);
}

const char *
lum_xml_attribute (const xmlNode *node, const char *name)
{
  for (const xmlAttr *attribute = node->type == XML_ELEMENT_NODE ? node->properties : NULL;
       attribute != NULL; attribute = attribute->next)
    if (g_str_equal (attribute->name, name))
      return attribute->children != NULL && attribute->children->content != NULL
                 ? (const char *) attribute->children->content
                 : "";
  return NULL;
}

double
lum_xml_number (const xmlNode *node, const char *name, double fallback)
{
  const char *text = lum_xml_attribute (node, name);
  return text != NULL ? g_ascii_strtod (text, NULL) : fallback;
}

GBytes *
lum_xml_without_declaration (const char *text)
{
  const char *start = text + strspn (text, " \t\n"),
             *end = g_str_has_prefix (start, "<?xml ") ? strstr (start, "?>") : NULL;

  text = end != NULL ? end + 2 : text;
  return g_bytes_new (text, strlen (text));
}
